countersign_add_feature(sharding ShardingFeature SOURCES
    CleanupPlanner.cpp
    DefaultStrategyPlanner.cpp
    InlineExpression.cpp InlineExpression.h
    KeyPlanners.cpp
    Keys.cpp Keys.h
    LayoutImpact.cpp LayoutImpact.h
    ReferencePlanner.cpp
    RouteProbes.cpp RouteProbes.h
    Routing.cpp Routing.h
    ShardingAlgorithms.cpp ShardingAlgorithms.h
    ShardingFeature.cpp
    ShardingPlanners.cpp ShardingPlanners.h
    ShardingRules.cpp ShardingRules.h
    Strategies.cpp Strategies.h
    TableInputs.cpp TableInputs.h
    TablePlanner.cpp)
