#pragma once

#include <QHeaderView>

namespace Countersign {

// The header of a ResultModel: each column's name, with its type underneath.
class ResultHeader : public QHeaderView
{
    Q_OBJECT

public:
    explicit ResultHeader(QWidget *parent = nullptr);

protected:
    void paintSection(QPainter *painter, const QRect &rect, int section) const override;
    QSize sectionSizeFromContents(int section) const override;

private:
    [[nodiscard]] QVariant sectionData(int section, int role) const;
};

} // namespace Countersign
