countersign_add_test(review WIDGETS PROGRAMS countersign-mcp
    DEPENDS countersign_gui_review countersign_journal_bench countersign_test_console)
countersign_add_test(review_plan WIDGETS PROXY PROGRAMS countersign-mcp
    DEPENDS countersign_gui_review countersign_test_console)
countersign_add_test(activity WIDGETS PROGRAMS countersign-mcp
    DEPENDS countersign_gui_activity countersign_gui_review countersign_test_console)
countersign_add_test(phrasebook WIDGETS PROGRAMS countersign-mcp
    DEPENDS countersign_gui_review countersign_test_console)
countersign_add_test(shell WIDGETS PROGRAMS countersign
    DEPENDS countersign_console_views countersign_test_console)

foreach(program bench_console take_screenshots)
    countersign_add_program(${program} TEST WIDGETS
        SOURCES ${program}.cpp DEPENDS countersign_console_views countersign_test_console)
endforeach()

countersign_register_test(translations plain
    ${Python3_EXECUTABLE} -m tools.translations $<TARGET_FILE:Qt6::lupdate> $<TARGET_FILE:countersign-mcp> --check)
