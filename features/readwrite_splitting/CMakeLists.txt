countersign_add_feature(readwrite_splitting ReadwriteSplittingFeature SOURCES
    ReadwritePlanners.h
    ReadwriteSplittingFeature.cpp
    RulePlanner.cpp
    StatusPlanner.cpp)
