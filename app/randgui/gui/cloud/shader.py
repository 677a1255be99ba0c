"""The OpenGL program for round points that fade with depth."""

from typing import Any

from OpenGL import GL
from OpenGL.GL import shaders
from PySide6.QtGui import QColor, QOpenGLContext

from randgui.gui.cloud.look import FADE, LEAST_COVER

_FRINGE = round(1 - 2 * LEAST_COVER, 6)  # a wider sprite would hold only discarded pixels

# The names of the uniform and the attributes are those that GLScatterPlotItem sets.
_VERTEX = f"""
    uniform mat4 u_mvp;
    attribute vec4 a_position;
    attribute vec4 a_color;
    attribute float a_size;
    varying vec3 colour;
    varying float diameter;
    void main() {{
        gl_Position = u_mvp * a_position;
        gl_PointSize = a_size + {_FRINGE};
        diameter = a_size;
        colour = mix(a_color.rgb, backdrop, {FADE} * 0.5 * (1.0 + gl_Position.z));
    }}
"""
_FRAGMENT = f"""
    varying vec3 colour;
    varying float diameter;
    void main() {{
        float away = length(gl_PointCoord - 0.5) * (diameter + {_FRINGE});
        float cover = min(1.0, 0.5 * (diameter + 1.0) - away);
        if (cover < {LEAST_COVER}) discard;
        gl_FragColor = vec4(mix(backdrop, colour, cover), 1.0);
    }}
"""


def point_program(backdrop: str) -> Any:
    """Compile it in the current context."""
    embedded = QOpenGLContext.currentContext().isOpenGLES()
    head = "#version 100\nprecision highp float;\n" if embedded else "#version 120\n"
    colour = QColor(backdrop)
    head += f"const vec3 backdrop = vec3({colour.redF()}, {colour.greenF()}, {colour.blueF()});\n"
    program = shaders.compileProgram(
        shaders.compileShader(head + _VERTEX, GL.GL_VERTEX_SHADER),
        shaders.compileShader(head + _FRAGMENT, GL.GL_FRAGMENT_SHADER),
    )
    for location, name in enumerate(("a_position", "a_color", "a_size")):
        GL.glBindAttribLocation(program, location, name)
    GL.glLinkProgram(program)
    return program
