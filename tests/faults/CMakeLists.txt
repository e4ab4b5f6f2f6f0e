# It has servers of its own, since it kills them.
countersign_register_test(faults plain
    ${Python3_EXECUTABLE} -m tests.faults 60 --programs $<TARGET_FILE_DIR:countersign-mcp>)
