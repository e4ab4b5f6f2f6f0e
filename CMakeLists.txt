cmake_minimum_required(VERSION 3.25)
project(Countersign VERSION 0.1.0 LANGUAGES CXX)

include(CTest)
include(cmake/Toolchain.cmake)
include(cmake/Targets.cmake)

foreach(folder server features gui app examples)
    if(EXISTS ${PROJECT_SOURCE_DIR}/${folder}/CMakeLists.txt)
        add_subdirectory(${folder})
    endif()
endforeach()

if(BUILD_TESTING)
    add_subdirectory(tests)
endif()
