#pragma once

#include "server/protocol/JsonRpc.h"

namespace Countersign {

// Cuts a byte stream into one envelope for each line. A line over the limit is never held whole: it
// becomes an invalid message.
class LineFramer
{
public:
    explicit LineFramer(qsizetype maxLineBytes);

    QList<Envelope> feed(QByteArrayView bytes);

private:
    void append(QByteArrayView part);
    std::optional<Envelope> takeLine();

    qsizetype m_maxLineBytes;
    QByteArray m_line; // once it is too long, only its two ends
    bool m_isTooLong = false;
};

} // namespace Countersign
