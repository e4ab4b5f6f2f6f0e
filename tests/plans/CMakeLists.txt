countersign_add_test(plans_view WIDGETS LAB PROXY
    DEPENDS countersign_gui_plans countersign_proxy_shop countersign_test_console
    PROGRAMS countersign-mcp rehearsal single_table)
set_target_properties(tst_plans_view PROPERTIES ENABLE_EXPORTS ON)
