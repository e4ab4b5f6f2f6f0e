countersign_add_feature(shadow ShadowFeature SOURCES
    AlgorithmPlanners.cpp
    RulePlanner.cpp
    ShadowChecks.cpp ShadowChecks.h
    ShadowFeature.cpp
    ShadowPlanners.h
    ShadowRules.cpp ShadowRules.h)
