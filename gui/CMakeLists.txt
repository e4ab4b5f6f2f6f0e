add_subdirectory(common)
add_subdirectory(shell)
add_subdirectory(review)
add_subdirectory(activity)
