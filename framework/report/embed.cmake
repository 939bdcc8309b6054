# onmf_embed(target function files...) gives the target a definition of
#     std::string_view function();
# which returns the files' bytes, one file after another. `function` has its namespace in its name.
# The build runs this file as a script to write that definition.

if(CMAKE_SCRIPT_MODE_FILE)
  set(literals "")
  foreach(file IN LISTS FILES)
    file(READ ${file} bytes HEX)
    string(REGEX REPLACE "(..)" "\\\\x\\1" bytes "${bytes}")
    string(APPEND literals "\"${bytes}\"\n")
  endforeach()
  string(REGEX MATCH "^(.*)::(.*)$" parts ${FUNCTION})
  file(WRITE ${OUTPUT} "#include <string_view>\nnamespace ${CMAKE_MATCH_1} {\n"
       "std::string_view ${CMAKE_MATCH_2}() {\nreturn\n${literals};\n}\n}\n")
  return()
endif()

function(onmf_embed target function)
  string(REPLACE "::" "_" name ${function})
  set(output ${CMAKE_CURRENT_BINARY_DIR}/${name}.cpp)
  list(TRANSFORM ARGN PREPEND ${CMAKE_CURRENT_SOURCE_DIR}/ OUTPUT_VARIABLE files)
  add_custom_command(
    OUTPUT ${output}
    COMMAND ${CMAKE_COMMAND} -DFUNCTION=${function} "-DFILES=${files}" -DOUTPUT=${output}
            -P ${CMAKE_CURRENT_FUNCTION_LIST_FILE}
    DEPENDS ${files} ${CMAKE_CURRENT_FUNCTION_LIST_FILE}
    VERBATIM)
  # A generated source can only belong to a target of its own folder.
  add_library(${name} OBJECT ${output})
  target_compile_options(${name} PRIVATE -Wno-overlength-strings)
  target_sources(${target} PRIVATE $<TARGET_OBJECTS:${name}>)
endfunction()
