#include "tests/support/Files.h"

#include <QDirIterator>
#include <QFile>

namespace Countersign {

QByteArray contentsOf(const QString &path)
{
    QFile file(path);
    return file.open(QIODevice::ReadOnly) ? file.readAll() : QByteArray();
}

QByteArray contentsOfFolder(const QString &folder)
{
    QByteArray contents;
    for (QDirIterator files(folder, QDir::Files | QDir::Hidden, QDirIterator::Subdirectories);
         files.hasNext();)
        contents += contentsOf(files.next());
    return contents;
}

} // namespace Countersign
