#pragma once

#include "app/Gateway.h"

namespace Countersign {

struct CommandLine
{
    enum class Action { Serve, Check, Journal, ShowHelp, ShowVersion };

    Action action = Action::Serve;
    GatewayOptions gateway;
    std::optional<TransportType> transport;
    std::optional<int> port;
    bool verbose = false;
};

// The arguments of countersign-mcp, less its own name.
Result<CommandLine> parseCommandLine(const QStringList &arguments);

QString usageText();

} // namespace Countersign
