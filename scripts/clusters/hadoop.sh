# shellcheck shell=bash disable=SC2154 # common.sh sets those.
# Hadoop's own mini-cluster: YARN in both modes, with the files on HDFS.

start_hadoop() {
  assemble 3.5.9 2.12 1.10.0 hadoop
  compile MiniHadoop
  rm -rf "${HADOOP_CONF_DIR:?}"/*
  JAVA_HOME=$(dirname "$(dirname "$(readlink -f "$(command -v java)")")")
  export JAVA_HOME
  (cd "$work" && exec "${spark[@]}" -Xmx1g io.robroc.cluster.MiniHadoop "$HADOOP_CONF_DIR") >"$work/hadoop.log" 2>&1 &
  daemons+=($!)
  await "Hadoop's start" test -f "$HADOOP_CONF_DIR/applications"
  cp conf/skewed-errors.conf "$work/data"
  files -put "$work/data" hdfs:///data
}

on_yarn() { # mode, the application's name, then the rest of spark-submit's arguments
  submit --master yarn --deploy-mode "$1" --name "$2" --num-executors 2 \
    --conf spark.yarn.jars="local:$SPARK_HOME/jars/*" --conf spark.driver.extraJavaOptions="$quick_start" \
    --conf spark.yarn.am.extraJavaOptions="$quick_start" --conf spark.yarn.appMasterEnv.SPARK_LOCAL_IP=127.0.0.1 \
    --conf spark.executorEnv.SPARK_LOCAL_IP=127.0.0.1 "${@:3}" >"$work/$2.log" 2>&1
}

ended_as() { # the application's name, and a pattern for its outcome and message
  await "the end of $1" grep -q "^$1 " "$HADOOP_CONF_DIR/applications"
  grep -q "^$1 1 $2" "$HADOOP_CONF_DIR/applications" || fail "$1 did not end as $2 at its first attempt; see $work"
}

# Kills an executor of the mini-cluster's that has finished a task and begun another.
kill_busy_executor() {
  local process
  for process in $(descendants "${daemons[0]}"); do
    if grep -qx java "/proc/$process/comm" && grep -qa ExecutorBackend "/proc/$process/cmdline" &&
      (($(grep -c 'Running task' "/proc/$process/fd/2") > 1)); then
      kill -9 "$process"
      return
    fi
  done
  return 1
}

check_on_yarn() { # mode, command, and "killed" for the loss of an executor
  run_locally "$2"
  flags_of "$2" "hdfs:///$1" hdfs:///data
  on_yarn "$1" "$1-$2" target/robroc.jar "${flags[@]}" &
  daemons+=($!)
  if [[ ${3:-} ]]; then await "an executor's second task" kill_busy_executor; fi
  wait "${daemons[1]}" || fail "$2; see $work/$1-$2.log"
  unset 'daemons[1]'
  ended_as "$1-$2" SUCCEEDED
  as_local "$2" "hdfs:///$1/$2"
  echo "ok: $2 on YARN in $1 mode${3:+, with an executor killed}"
}

check_failure() { # mode, name, what YARN must say, then robroc's arguments
  (on_yarn "$1" "$1-$2" target/robroc.jar "${@:4}") && fail "spark-submit took $2 for a success"
  ended_as "$1-$2" "FAILED $3"
  echo "ok: $2 is FAILED, once, in $1 mode"
}

check_config_and_failure() { # mode
  local bad_column=(fit --input hdfs:///data/cohort.csv --formula 'marker ~ height' --status status --output hdfs:///never)
  (on_yarn "$1" "$1-shipped" --files hdfs:///data/skewed-errors.conf#sweep.conf target/robroc.jar \
    simulate --config sweep.conf --replications 10 --output "hdfs:///$1/shipped" --csv) || fail "--files; see $work/$1-shipped.log"
  as_local simulate "hdfs:///$1/shipped"
  echo "ok: a --config that --files ships, in $1 mode"
  # A client has the message on its own console.
  check_failure "$1" bad-column "$([[ $1 == client ]] || echo ".*'height'")" "${bad_column[@]}"
}

check_yarn() {
  local command
  start_hadoop
  if $short; then
    check_on_yarn cluster sites
    return
  fi
  for command in "${commands[@]}"; do
    check_on_yarn cluster "$command" "$([[ $command =~ spread|score|simulate ]] && echo killed)"
  done
  check_on_yarn client spread killed
  check_on_yarn client parquet
  check_config_and_failure cluster
  check_config_and_failure client
  check_failure cluster bad-flag ".*--imput" fit --imput x
}
