#pragma once

#include <QHash>
#include <QJsonObject>
#include <QStringList>

#include <optional>

namespace Countersign {

// A tool's arguments. A handler gets them only once they fit the descriptor's input schema:
// required ones are there and not blank, and types, enums and ranges are right. In planning tools, an
// array that was sent for a string has been joined with commas.
class Arguments
{
public:
    Arguments() = default;
    explicit Arguments(QJsonObject values);

    bool has(QStringView name) const;

    QString string(QStringView name, const QString &fallback = {}) const;
    qint64 integer(QStringView name, qint64 fallback = 0) const;
    std::optional<bool> boolean(QStringView name) const;
    // An array of strings, or a comma-separated string. Entries are trimmed, empty ones dropped.
    QStringList strings(QStringView name) const;
    QJsonObject object(QStringView name) const;

    const QJsonObject &json() const { return m_values; }

private:
    QJsonObject m_values;
};

// A resources/read whose URI matched a template. Values are percent-decoded.
struct ResourceRequest
{
    QString uri; // as sent, less its query
    QString uriTemplate;
    QHash<QString, QString> variables;  // never empty strings
    QHash<QString, QString> parameters; // from "?name=value&...", which any URI may carry

    QString variable(const QString &name) const { return variables.value(name); }
};

} // namespace Countersign
