cmake_minimum_required(VERSION 3.25)
project(Countersign VERSION 0.1.0 LANGUAGES CXX)

include(CTest)
include(cmake/Toolchain.cmake)
include(cmake/Targets.cmake)

add_subdirectory(server)
add_subdirectory(features)
add_subdirectory(gui)
add_subdirectory(app)
add_subdirectory(examples)

if(BUILD_TESTING)
    add_subdirectory(tests)
endif()

include(cmake/Install.cmake)
include(cmake/Package.cmake)
