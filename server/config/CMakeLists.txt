find_package(yaml-cpp REQUIRED)

countersign_add_library(config
    SOURCES
        Configuration.cpp Configuration.h
        ConfigurationFile.cpp ConfigurationFile.h
        ConfigurationLoader.cpp ConfigurationLoader.h
        ConfigurationText.cpp ConfigurationText.h
        Endpoint.cpp Endpoint.h
        JdbcOptions.cpp JdbcOptions.h
        JdbcUrl.cpp JdbcUrl.h
        OdbcAttributes.cpp OdbcAttributes.h
        TransportSettings.cpp TransportSettings.h
        YamlEditor.cpp YamlEditor.h
        YamlFile.cpp YamlFile.h
        YamlOutline.cpp YamlOutline.h
        YamlSection.cpp YamlSection.h
    DEPENDS countersign_sql
    PRIVATE_DEPENDS Qt6::Network ${YAML_CPP_LIBRARIES})

# Apart, so that only the programs link the keychain and D-Bus.
find_package(Qt6Keychain REQUIRED)
countersign_add_library(keychain
    SOURCES Keychain.cpp Keychain.h
    DEPENDS countersign_base
    PRIVATE_DEPENDS Qt6Keychain::Qt6Keychain)
