# Runs during installation. The host writes its own page, from the table that its help comes from.
set(page ${CMAKE_INSTALL_PREFIX}/share/man/man1/onmf-host.1)
message(STATUS "Installing: $ENV{DESTDIR}${page}")
cmake_path(GET page PARENT_PATH folder)
file(MAKE_DIRECTORY "$ENV{DESTDIR}${folder}")
execute_process(COMMAND ${onmf_host} --man-page OUTPUT_FILE "$ENV{DESTDIR}${page}"
                COMMAND_ERROR_IS_FATAL ANY)
file(CHMOD "$ENV{DESTDIR}${page}" PERMISSIONS OWNER_READ OWNER_WRITE GROUP_READ WORLD_READ)
list(APPEND CMAKE_INSTALL_MANIFEST_FILES ${page})
