countersign_add_library(journal_bench TEST SOURCES JournalBench.cpp JournalBench.h
    DEPENDS countersign_journal countersign_test_support PRIVATE_DEPENDS Qt6::Sql)

countersign_add_test(gate LAB DEPENDS countersign_journal_bench)
countersign_add_test(journal DEPENDS countersign_journal_bench)
countersign_add_test(team LAB DEPENDS countersign_journal_bench PROGRAMS countersign-mcp)
