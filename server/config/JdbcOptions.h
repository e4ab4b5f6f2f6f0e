#pragma once

#include "server/base/Result.h"
#include "server/config/JdbcUrl.h"

#include <QMap>

namespace Countersign {

// The options of a URL, decoded, under their names as written.
using JdbcOptions = QMap<QString, QString>;

// Takes the account, time-outs and TLS settings from a network URL's options. Options that only
// tune a Java driver are ignored; one that asks for protection which we cannot give is an error.
Result<void> applyJdbcOptions(const JdbcOptions &options, const QString &baseDirectory, JdbcUrl &url);

// An absolute path from one that may start with "~" or be relative to baseDirectory.
QString resolveConfiguredPath(const QString &path, const QString &baseDirectory);

} // namespace Countersign
