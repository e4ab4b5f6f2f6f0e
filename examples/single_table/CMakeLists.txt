# A project of its own: it needs Qt and Countersign's headers, and nothing of Countersign's build.
cmake_minimum_required(VERSION 3.25)
project(SingleTable LANGUAGES CXX)

find_path(COUNTERSIGN_HEADERS server/workflow/Feature.h HINTS ${PROJECT_SOURCE_DIR}/../.. PATH_SUFFIXES countersign
    REQUIRED DOC "The headers of the Countersign that will load it")
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_AUTOMOC ON)
set(CMAKE_AUTORCC ON)
find_package(Qt6 6.4 REQUIRED COMPONENTS Core)

add_library(single_table MODULE SingleTableFeature.cpp single_table.qrc)
target_include_directories(single_table PRIVATE ${COUNTERSIGN_HEADERS})
target_link_libraries(single_table PRIVATE Qt6::Core)
if(APPLE)
    target_link_options(single_table PRIVATE -undefined dynamic_lookup)
endif()
