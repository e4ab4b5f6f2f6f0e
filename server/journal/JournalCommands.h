#pragma once

#include "server/config/ConfigurationLoader.h"

class QTextStream;

namespace Countersign {

// The `approvals` and `audit` subcommands. `arguments` starts with the subcommand's name, and
// includes options such as --state-dir. Returns the exit code: 0, 1 for a failure, 2 for misuse.
[[nodiscard]] int runJournalCommand(const QStringList &arguments, QTextStream &out, QTextStream &err,
                                    const KeychainResolver &keychain = {});

} // namespace Countersign
