#include "gui/common/SaveFile.h"

#include <QCoreApplication>
#include <QFileDialog>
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

void chooseSaveFile(QWidget *parent, const QString &suggestedName, const QString &filter,
                    const std::function<void(const QString &)> &chosen)
{
    auto *dialog = new QFileDialog(parent, {}, {}, filter);
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->setAcceptMode(QFileDialog::AcceptSave);
    dialog->setDefaultSuffix(QFileInfo(suggestedName).suffix());
    dialog->selectFile(suggestedName);
    QObject::connect(dialog, &QFileDialog::fileSelected, parent, chosen);
    dialog->open();
}

} // namespace Countersign
