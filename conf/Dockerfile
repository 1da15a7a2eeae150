# An image for conf/kubernetes.conf: Spark's official one, with Gossamer's jar added. From the top of the checkout:
#
#   mvn package -DskipTests
#   docker build -f conf/Dockerfile -t YOUR_IMAGE jobs/target
#
# For Spark 3.5, build with -Pspark-3.5, give jobs/target/spark-3.5 as the last argument, and add
# --build-arg SPARK_IMAGE=... with an image of Spark 3.5 that has Scala 2.12 and Java 17.
# This file has not been built or run.
ARG SPARK_IMAGE=spark:4.0.1-scala2.13-java17-ubuntu
FROM ${SPARK_IMAGE}
COPY gossamer.jar /opt/gossamer/gossamer.jar
