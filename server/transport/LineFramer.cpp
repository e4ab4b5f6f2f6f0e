#include "server/transport/LineFramer.h"

namespace Countersign {

LineFramer::LineFramer(qsizetype maxLineBytes)
    : m_maxLineBytes(maxLineBytes)
{
}

QList<Envelope> LineFramer::feed(QByteArrayView bytes)
{
    QList<Envelope> envelopes;
    for (qsizetype end = bytes.indexOf('\n'); end >= 0; end = bytes.indexOf('\n')) {
        append(bytes.first(end));
        bytes = bytes.sliced(end + 1);
        if (std::optional<Envelope> envelope = takeLine())
            envelopes.append(std::move(*envelope));
    }
    append(bytes);
    return envelopes;
}

void LineFramer::append(QByteArrayView part)
{
    m_line.append(part);
    m_isTooLong = m_isTooLong || m_line.size() > m_maxLineBytes;
    if (m_isTooLong && m_line.size() > 2 * idSearchBytes)
        m_line = m_line.first(idSearchBytes) + m_line.last(idSearchBytes);
}

std::optional<Envelope> LineFramer::takeLine()
{
    const QByteArray line = std::exchange(m_line, {});
    if (std::exchange(m_isTooLong, false))
        return unreadEnvelope(line,
                              u"The message is over %1 bytes. Send a shorter one."_s.arg(m_maxLineBytes));
    if (QByteArrayView(line).trimmed().isEmpty())
        return std::nullopt;
    return parseEnvelope(line);
}

} // namespace Countersign
