#pragma once

#include "server/surface/Recovery.h"

#include <QByteArray>

namespace Countersign {

// What a tool answers: a payload, or a failure, which the client gets with isError. A handler
// returns a QJsonObject, an Error or a Recovery as it is. A plain value.
class ToolResult
{
public:
    Q_IMPLICIT ToolResult(QJsonObject payload);
    Q_IMPLICIT ToolResult(const Error &error);
    Q_IMPLICIT ToolResult(const Recovery &recovery);

    // Adds a top-level field whose value is ready-made JSON, so that rows never pass through
    // QJsonValue. The bytes must be valid UTF-8 JSON on one line: they are sent unread.
    void addRawField(const QString &name, QByteArray json);

    bool isError() const { return m_isError; }
    // The payload less its raw fields.
    const QJsonObject &payload() const { return m_payload; }
    QJsonObject &payload() { return m_payload; }
    // The whole payload, compact.
    QByteArray toJson() const;

private:
    QJsonObject m_payload;
    QList<std::pair<QString, QByteArray>> m_rawFields;
    bool m_isError = false;
};

} // namespace Countersign
