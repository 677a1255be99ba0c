"""The child process of `OpenGLProbe`: draws one point with our own shader and looks at it."""

import os
from typing import NoReturn


def run_probe() -> NoReturn:
    try:
        detail, status = _draw_a_point(), 0
    except Exception as error:
        detail, status = str(error)[:200] or type(error).__name__, 1
    os.write(1, detail.encode())
    os._exit(status)  # the parent is waiting, and drivers can be slow to shut down


def _draw_a_point() -> str:
    from PySide6.QtGui import QGuiApplication, QMatrix4x4, QOffscreenSurface, QOpenGLContext
    from PySide6.QtOpenGL import QOpenGLFramebufferObject

    platform = QGuiApplication(["randgui"]).platformName()
    if platform in ("offscreen", "minimal"):
        raise RuntimeError(f"Qt's {platform} platform has no OpenGL windows")
    context, surface = QOpenGLContext(), QOffscreenSurface()
    surface.create()
    if not (context.create() and context.makeCurrent(surface)):
        raise RuntimeError("the display offers no OpenGL context")
    if not context.isOpenGLES() and context.format().version() < (2, 1):
        raise RuntimeError("the driver's OpenGL is older than 2.1")

    from OpenGL import GL

    from randgui.gui.cloud.shader import point_program

    target = QOpenGLFramebufferObject(16, 16)
    target.bind()
    GL.glViewport(0, 0, 16, 16)
    GL.glClearColor(1, 1, 1, 1)
    GL.glClear(GL.GL_COLOR_BUFFER_BIT)
    if not context.isOpenGLES():
        GL.glEnable(GL.GL_POINT_SPRITE)
        GL.glEnable(GL.GL_PROGRAM_POINT_SIZE)
    with (program := point_program("#ffffff")):
        GL.glUniformMatrix4fv(GL.glGetUniformLocation(program, "u_mvp"), 1, 0, QMatrix4x4().data())
        GL.glVertexAttribPointer(0, 3, GL.GL_FLOAT, False, 0, (GL.GLfloat * 3)())
        GL.glEnableVertexAttribArray(0)
        GL.glVertexAttrib4f(1, 1, 0, 0, 1)
        GL.glVertexAttrib1f(2, 8)
        GL.glDrawArrays(GL.GL_POINTS, 0, 1)
    image = target.toImage()
    point, corner = image.pixelColor(6, 7), image.pixelColor(0, 0)
    if not (point.red() > 200 > point.green() and corner.green() > 200):
        raise RuntimeError("the driver drew a test point wrongly")
    return ", ".join(GL.glGetString(name).decode() for name in (GL.GL_VERSION, GL.GL_RENDERER))
