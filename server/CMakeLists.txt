add_subdirectory(base)
add_subdirectory(sql)
