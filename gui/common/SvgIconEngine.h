#pragma once

#include "gui/common/Theme.h"

#include <QIconEngine>

namespace Countersign {

// Draws one of our SVG files with `currentColor` taken from the theme at the time of painting.
class SvgIconEngine : public QIconEngine
{
public:
    SvgIconEngine(QString name, ColorRole role);

    void paint(QPainter *painter, const QRect &rect, QIcon::Mode mode, QIcon::State state) override;
    QPixmap pixmap(const QSize &size, QIcon::Mode mode, QIcon::State state) override;
    QIconEngine *clone() const override;

private:
    QString m_name;
    ColorRole m_role;
};

} // namespace Countersign
