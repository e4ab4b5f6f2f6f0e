countersign_add_test(metadata LAB PROXY DEPENDS countersign_core_metadata PROGRAMS countersign-mcp)
countersign_add_test(runtime LAB DEPENDS Qt6::Network PROGRAMS countersign-mcp)
