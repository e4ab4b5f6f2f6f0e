#pragma once

#include "server/base/Result.h"

// What the operating system knows about this user and process.
namespace Countersign::System {

QString productVersion();

// Tells the MariaDB client where the archive keeps its sign-in plugins. Call before any thread starts.
void useBundledLibraries();

// ODBC drivers convert text by the locale's character set, and MCP clients often start a server with no
// locale at all. This keeps the user's language. Call before the application object is made.
void useUtf8Locale();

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
