countersign_add_test(query WIDGETS LAB
    DEPENDS countersign_gui_grid countersign_gui_query countersign_test_console)
