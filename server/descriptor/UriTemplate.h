#pragma once

#include <QHash>
#include <QStringList>

#include <optional>

namespace Countersign {

// A URI template whose variables are whole path segments, as in "scheme://tables/{table}".
class UriTemplate
{
public:
    explicit UriTemplate(const QString &text);

    // Whether it has a scheme, and each pair of braces encloses a whole segment and a new name.
    bool isValid() const;
    QStringList variables() const;
    // The template with its variables unnamed. Two templates of one shape match the same URIs.
    QString shape() const;

    // The variables' decoded values. The URI has no query.
    std::optional<QHash<QString, QString>> match(QStringView uri) const;

private:
    QStringList m_segments;
};

} // namespace Countersign
