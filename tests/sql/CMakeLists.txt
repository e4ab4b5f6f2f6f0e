find_library(PG_QUERY_LIBRARY pg_query REQUIRED)

countersign_add_library(sql_test_cases TEST
    SOURCES Cases.cpp Cases.h
    DEPENDS countersign_sql countersign_test_support)

countersign_add_test(sqltext
    SOURCES Invariants.cpp Invariants.h PostgresParser.cpp PostgresParser.h
    DEPENDS countersign_sql_test_cases ${PG_QUERY_LIBRARY})
