countersign_add_test(base)
countersign_add_test(lab LAB PROXY)
