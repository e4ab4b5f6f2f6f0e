countersign_add_library(database_fixture TEST SOURCES DatabaseFixture.cpp DatabaseFixture.h
    DEPENDS countersign_database countersign_test_support)

countersign_add_test(database_values LAB PROXY SOURCES ColumnCases.cpp ColumnCases.h
    DEPENDS countersign_database_fixture)
countersign_add_test(database_statements LAB PROXY DEPENDS countersign_database_fixture)
countersign_add_test(database_connecting LAB PROXY SOURCES Relay.cpp Relay.h
    DEPENDS countersign_database_fixture Qt6::Network)
countersign_add_test(database_serving LAB DEPENDS countersign_database_fixture PROGRAMS countersign-mcp)
