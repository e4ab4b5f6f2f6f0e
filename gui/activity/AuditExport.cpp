#include "gui/activity/AuditExport.h"

#include "gui/common/Csv.h"
#include "gui/common/SaveFile.h"
#include "server/journal/AuditTrail.h"

#include <QIODevice>
#include <QJsonDocument>
#include <QJsonObject>

namespace Countersign {

namespace {

Result<> writeAuditCsv(QIODevice &file, const AuditTrail &trail, const QString &text, qint64 &count)
{
    const QStringList fields{u"serial"_s,   u"at"_s,          u"event"_s, u"actor"_s,
                             u"database"_s, u"approval_id"_s, u"step"_s,  u"statement"_s,
                             u"outcome"_s,  u"detail"_s,      u"hash"_s};
    file.write(csvByteOrderMark + csvRecord(fields));
    return trail.forEach(text, [&](const AuditEntry &entry) {
        const QJsonObject json = entry.toJson();
        QStringList cells;
        for (const QString &field : fields)
            cells.append(json[field].toVariant().toString());
        file.write(csvRecord(cells));
        ++count;
    });
}

Result<> writeAuditJson(QIODevice &file, const AuditTrail &trail, const QString &text, qint64 &count)
{
    file.write("[");
    RETURN_IF_ERROR(trail.forEach(text, [&](const AuditEntry &entry) {
        file.write(count++ == 0 ? "\n" : ",\n");
        file.write(QJsonDocument(entry.toJson()).toJson(QJsonDocument::Compact));
    }));
    file.write("\n]\n");
    return {};
}

} // namespace

Result<qint64> exportAudit(Journal &journal, const QString &text, AuditFormat format, const QString &path)
{
    const auto write = format == AuditFormat::Csv ? writeAuditCsv : writeAuditJson;
    qint64 count = 0;
    RETURN_IF_ERROR(
        saveFile(path, [&](QIODevice &file) { return write(file, AuditTrail(journal), text, count); }));
    return count;
}

} // namespace Countersign
