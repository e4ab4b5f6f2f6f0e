#pragma once

#include <QByteArray>
#include <QString>

namespace Countersign {

// Empty when it cannot be read.
QByteArray contentsOf(const QString &path);
// Every byte of every file below it, hidden ones too.
QByteArray contentsOfFolder(const QString &folder);

} // namespace Countersign
