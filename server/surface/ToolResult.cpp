#include "server/surface/ToolResult.h"

#include "server/base/JsonWriter.h"

namespace Countersign {

ToolResult::ToolResult(QJsonObject payload)
    : m_payload(std::move(payload))
{
}

ToolResult::ToolResult(const Error &error)
    : ToolResult(Recovery(error))
{
}

ToolResult::ToolResult(const Recovery &recovery)
    : m_payload(recovery.payload())
    , m_isError(true)
{
}

void ToolResult::addRawField(const QString &name, QByteArray json)
{
    m_payload.remove(name);
    m_rawFields.emplaceBack(name, std::move(json));
}

QByteArray ToolResult::toJson() const
{
    QByteArray json = Json::toBytes(m_payload);
    json.chop(1);
    for (const auto &[name, value] : m_rawFields) {
        if (json.size() > 1)
            json += ',';
        Json::appendString(json, name);
        json.append(':').append(value);
    }
    json += '}';
    return json;
}

} // namespace Countersign
