#pragma once

#include "server/base/Result.h"

// What the operating system knows about this user and process.
namespace Countersign::System {

QString productVersion();

// Tells the MariaDB client where the archive keeps its sign-in plugins. Call before any thread starts.
void useBundledLibraries();

// From the account database, since anyone can set $USER.
QString userName();

// The same for both programs: this is how they find each other.
QString defaultStateDirectory();
QString defaultConfigurationFile();

// Creates the folder, for its owner alone, unless it exists.
Result<> ensurePrivateDirectory(const QString &path);

// `prefix` and a UUID from the system's secure generator.
QString randomId(const QString &prefix = {});

} // namespace Countersign::System
