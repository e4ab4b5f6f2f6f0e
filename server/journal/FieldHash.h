#pragma once

#include <QCryptographicHash>
#include <QStringList>

namespace Countersign {

// SHA-256, in hex, over each field as "LENGTH:BYTES" in UTF-8. The lengths keep text from moving
// between fields unnoticed.
[[nodiscard]] inline QString hashFields(const QStringList &fields)
{
    QCryptographicHash hash(QCryptographicHash::Sha256);
    for (const QString &field : fields) {
        const QByteArray bytes = field.toUtf8();
        hash.addData(QByteArray::number(bytes.size()).append(':'));
        hash.addData(bytes);
    }
    return QString::fromLatin1(hash.result().toHex());
}

} // namespace Countersign
