add_subdirectory(base)
add_subdirectory(sql)
add_subdirectory(config)
add_subdirectory(database)
