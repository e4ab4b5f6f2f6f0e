#pragma once

#include <QList>
#include <QString>

#include <optional>

namespace Countersign {

struct OdbcAttribute
{
    QString name;
    QString value; // without its braces
    bool braced = false;
};

// Splits "NAME=VALUE;NAME={VALUE}". Empty when the text is not of that form.
std::optional<QList<OdbcAttribute>> parseOdbcAttributes(const QString &text);
QString joinOdbcAttributes(const QList<OdbcAttribute> &attributes);

} // namespace Countersign
