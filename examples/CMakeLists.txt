if(BUILD_TESTING AND UNIX)
    # Not into bin/plugins, where every run of the programs would load it.
    set(CMAKE_LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests/plugins/example)
    add_subdirectory(single_table)
endif()
