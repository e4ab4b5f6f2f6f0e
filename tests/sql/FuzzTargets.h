#pragma once

#include <QStringList>

namespace Countersign {

// sql, distsql, jdbc, uri and framing.
QStringList fuzzTargetNames();

// Gives one parser any bytes, and names the promise that it breaks. Empty when it keeps them all.
QString findFault(const QString &target, const QByteArray &input);

} // namespace Countersign
