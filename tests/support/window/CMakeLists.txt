countersign_add_library(test_console TEST WIDGETS
    SOURCES TestConsole.cpp TestConsole.h
    DEPENDS countersign_console countersign_test_support)
