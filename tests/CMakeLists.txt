include(${PROJECT_SOURCE_DIR}/cmake/Tests.cmake)

add_subdirectory(support)
add_subdirectory(base)
add_subdirectory(config)
add_subdirectory(journal)
add_subdirectory(sql)
add_subdirectory(metadata)
add_subdirectory(console)
