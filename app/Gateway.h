#pragma once

#include "server/base/Result.h"
#include "server/config/ConfigurationLoader.h"
#include "server/config/Keychain.h"

#include <memory>

namespace Countersign {

class Databases;
class Features;
class Gate;
class Journal;
class Registry;
class SqlService;
class Workflows;

// What the command line of either program says.
struct GatewayOptions
{
    QString configurationPath; // empty: the user's file, if there is one
    bool demo = false;         // adds the demo database; the user's file is then left alone
    QString stateDirectory;    // empty: the default
    std::optional<ApprovalMode> approval;
    std::optional<QStringList> features; // absent: all
    bool shortToolNames = false;
    KeychainResolver keychain = readKeychainEntry;

    QString stateDirectoryOrDefault() const;
};

// Reads the configuration that the options name, and applies them to it. It contacts no database.
Result<Configuration> loadGatewayConfiguration(const GatewayOptions &options);

// The one place where the parts of the server are wired together, for the headless server and the console
// alike. Every part is thread-safe. It must outlive the transports that serve its registry.
class Gateway
{
    Q_DISABLE_COPY_MOVE(Gateway)

public:
    static Result<std::unique_ptr<Gateway>> create(const Configuration &configuration,
                                                   const GatewayOptions &options);
    ~Gateway();

    // As it was at start-up.
    const Configuration &configuration() const;
    // Takes in its databases and secrets. The journal and the waiting times stay as they were.
    void reconfigure(const Configuration &configuration);

    Databases &databases();
    Journal &journal();
    Gate &gate();
    const Features &features() const;
    Workflows &workflows();
    Registry &registry();
    SqlService &sql();

private:
    struct Parts;
    explicit Gateway(std::unique_ptr<Parts> parts);

    std::unique_ptr<Parts> m_parts;
};

} // namespace Countersign
