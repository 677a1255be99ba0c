"""The main window, with its actions, dialogs, export and lesson player. Internal."""
