#include "gui/common/SaveFile.h"

#include <QCoreApplication>
#include <QSaveFile>

namespace Countersign {

Result<> saveFile(const QString &path, const std::function<Result<>(QIODevice &)> &write)
{
    QSaveFile file(path);
    if (file.open(QIODevice::WriteOnly)) {
        RETURN_IF_ERROR(write(file));
        if (file.commit())
            return {};
    }
    return Error{ErrorCode::InvalidArgument,
                 QCoreApplication::translate("Countersign::SaveFile", "%1 cannot be written: %2.")
                     .arg(path, file.errorString())};
}

} // namespace Countersign
