countersign_add_library(rule_bench TEST SOURCES RuleBench.cpp RuleBench.h DEPENDS countersign_plan_support)

countersign_add_test(ruleplanners
    DEPENDS countersign_rule_bench countersign_broadcast countersign_readwrite_splitting countersign_shadow
        countersign_sharding
    PROGRAMS countersign-mcp)
countersign_add_test(rules PROXY DEPENDS countersign_rule_bench PROGRAMS countersign-mcp)
countersign_add_test(sharding PROXY DEPENDS countersign_rule_bench PROGRAMS countersign-mcp)
