find_library(PG_QUERY_LIBRARY pg_query REQUIRED)

countersign_add_library(sql_test_support TEST
    SOURCES Cases.cpp Cases.h SqlBench.cpp SqlBench.h
    DEPENDS countersign_journal countersign_sql countersign_test_support)

countersign_add_test(sqltext
    SOURCES FuzzTargets.cpp FuzzTargets.h Invariants.cpp Invariants.h PostgresParser.cpp PostgresParser.h
    DEPENDS countersign_sql_test_support countersign_descriptor countersign_transport ${PG_QUERY_LIBRARY})
countersign_add_test(sqltools LAB PROXY DEPENDS countersign_sql_test_support PROGRAMS countersign-mcp)
countersign_add_test(transactions LAB PROXY
    DEPENDS countersign_gateway countersign_sql_test_support PROGRAMS countersign-mcp)
countersign_add_test(sqlrules PROXY DEPENDS countersign_sql_test_support PROGRAMS countersign-mcp)

include(Fuzz.cmake)
