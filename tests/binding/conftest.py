import pytest
from pyspark.sql import SparkSession

import gossamer


@pytest.fixture(scope="package")
def spark():
    settings = {"spark.jars": gossamer.jar_path(), "spark.ui.enabled": "false", "spark.ui.showConsoleProgress": "false"}
    session = SparkSession.builder.master("local[2]").config(map=settings).getOrCreate()
    yield session
    session.stop()
