"""What is saved in files: scenes, lessons and preferences. Internal, and free of Qt."""
