include(embed.cmake)

add_subdirectory(../compare compare)
