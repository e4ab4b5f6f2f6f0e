#pragma once

#include "server/base/Result.h"
#include "server/config/Configuration.h"

#include <QProcessEnvironment>

#include <functional>

namespace Countersign {

// Gives the value of "keychain:NAME". Called on the thread that loads the file.
using KeychainResolver = std::function<Result<QString>(const QString &name)>;

struct LoadOptions
{
    KeychainResolver keychain; // without one, a keychain reference is an error
    QProcessEnvironment environment = QProcessEnvironment::systemEnvironment();
};

// Reads and checks a configuration file. It contacts no database. An error's message starts
// with "FILE:LINE: " and never quotes a secret.
Result<Configuration> loadConfiguration(const QString &path, const LoadOptions &options = {});

// The same for a file's bytes. Errors name the path, and relative paths start from its folder.
Result<Configuration> parseConfiguration(const QByteArray &bytes, const QString &path,
                                         const LoadOptions &options = {});

// Only the file's `journal`, for an operator whose shell lacks the variables that the rest refers to.
Result<std::optional<Endpoint>> loadJournalSetting(const QString &path, const LoadOptions &options = {});

} // namespace Countersign
