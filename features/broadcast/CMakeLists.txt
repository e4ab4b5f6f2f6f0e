countersign_add_feature(broadcast BroadcastFeature SOURCES
    BroadcastFeature.cpp
    BroadcastPlanner.cpp BroadcastPlanner.h)
